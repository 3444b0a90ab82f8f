import { getFormProps, getInputProps, useForm } from "@conform-to/react";
import { getZodConstraint, parseWithZod } from "@conform-to/zod/v4";
import {
  Form,
  redirect,
  useActionData,
  useLoaderData,
  type ActionFunctionArgs,
  type LoaderFunctionArgs,
} from "react-router";
import { Field } from "../Field";
import { productsSchema } from "../schemas";

const constraint = getZodConstraint(productsSchema);

export const meta = () => [{ title: "Products" }];

export function loader({ request }: LoaderFunctionArgs) {
  const length = Math.min(Number(new URL(request.url).searchParams.get("rows") ?? 100), 1000);
  return { Products: Array.from({ length }, (_, i) => ({ Id: i + 1, Name: `Product ${i + 1}`, Price: i + 1.25 })) };
}

export async function action({ request }: ActionFunctionArgs) {
  const submission = parseWithZod(await request.formData(), { schema: productsSchema });
  return submission.status === "success" ? redirect("/Done") : submission.reply();
}

export default function Products() {
  const [form, fields] = useForm({
    lastResult: useActionData(),
    constraint,
    defaultValue: useLoaderData<typeof loader>(),
  });
  return (
    <Form method="post" {...getFormProps(form)}>
      {fields.Products.getFieldList().map((row) => {
        const product = row.getFieldset();
        return (
          <p key={row.key}>
            <input {...getInputProps(product.Id, { type: "hidden" })} />
            <Field label="Name" field={product.Name} />
            <Field label="Price" field={product.Price} />
          </p>
        );
      })}
      <button>Save</button>
    </Form>
  );
}
