export default () => <img src="~/digits ü.txt" alt="" asp-append-version />;
