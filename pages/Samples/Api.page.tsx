import { Facts } from "../_components/Facts.tsx";
import { Title } from "../_components/Title.tsx";

export default function ApiDescription() {
  return (
    <>
      <Title text="The products API">
        It is open to all: anyone can read and change the products, with no sign-in and no token.
      </Title>
      <Facts
        of={{
          "GET /api/products": "Lists the products. It takes Search, Category and Size.",
          "POST /api/products": "Adds one, and answers 201 with its Location.",
          "GET /api/products/{id}": "Reads one.",
          "PUT /api/products/{id}": "Replaces one.",
          "DELETE /api/products/{id}": "Deletes one.",
        }}
      />
      <p>
        Send and accept <code>application/json</code> or <code>application/xml</code>. An invalid body is answered as{" "}
        <code>application/problem+json</code>.
      </p>
      <div class="actions">
        <a asp-page="/api/products">The products</a>
        <a href="~/openapi.json">The OpenAPI document</a>
      </div>
    </>
  );
}
