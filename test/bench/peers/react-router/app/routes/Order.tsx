import { getFormProps, getSelectProps, getTextareaProps, useForm } from "@conform-to/react";
import { getZodConstraint, parseWithZod } from "@conform-to/zod/v4";
import { Form, redirect, useActionData, type ActionFunctionArgs } from "react-router";
import { Field } from "../Field";
import { SHIPPING, orderSchema } from "../schemas";

const constraint = getZodConstraint(orderSchema);
const defaultValue = { Order: { Quantity: "1", Budget: "0.00", DeliverOn: "2030-01-15", Shipping: "Standard" } };

export const meta = () => [{ title: "Order" }];

export async function action({ request }: ActionFunctionArgs) {
  const submission = parseWithZod(await request.formData(), { schema: orderSchema });
  return submission.status === "success" ? redirect("/Done") : submission.reply();
}

export default function Order() {
  const [form, fields] = useForm({ lastResult: useActionData(), constraint, defaultValue });
  const order = fields.Order.getFieldset();
  const address = order.Address.getFieldset();
  return (
    <Form method="post" {...getFormProps(form)}>
      <p>
        <Field label="CustomerName" field={order.CustomerName} />
      </p>
      <p>
        <Field label="Email" field={order.Email} type="email" />
      </p>
      <p>
        <Field label="Phone" field={order.Phone} />
      </p>
      <p>
        <Field label="Quantity" field={order.Quantity} type="number" />
      </p>
      <p>
        <Field label="Budget" field={order.Budget} />
      </p>
      <p>
        <Field label="DeliverOn" field={order.DeliverOn} type="date" />
      </p>
      <p>
        <Field label="Gift" field={order.Gift} type="checkbox" />
      </p>
      <p>
        <Field label="Shipping" field={order.Shipping}>
          <select {...getSelectProps(order.Shipping)}>
            {SHIPPING.map((name) => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
          </select>
        </Field>
      </p>
      <p>
        <Field label="Street" field={address.Street} />
      </p>
      <p>
        <Field label="City" field={address.City} />
      </p>
      <p>
        <Field label="PostalCode" field={address.PostalCode} />
      </p>
      <p>
        <Field label="Notes" field={order.Notes}>
          <textarea {...getTextareaProps(order.Notes)} />
        </Field>
      </p>
      <button>Save</button>
    </Form>
  );
}
