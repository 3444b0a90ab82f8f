import { defineApp } from "pagebind";

export default defineApp({ authentication: { loginPage: "/SignIn" } });
