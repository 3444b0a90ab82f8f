import { getInputProps, type FieldMetadata } from "@conform-to/react";
import type { ReactNode } from "react";

interface Props {
  label: string;
  field: FieldMetadata<unknown>;
  type?: "text" | "email" | "number" | "date" | "checkbox";
  /** A control to use instead of an input. */
  children?: ReactNode;
}

export function Field({ label, field, type = "text", children }: Props) {
  const errors = field.errors;
  return (
    <>
      <label htmlFor={field.id}>{label}</label>
      {children ?? <input {...getInputProps(field, { type })} />}
      <span id={field.errorId} className={errors ? "field-validation-error" : "field-validation-valid"}>
        {errors?.[0]}
      </span>
    </>
  );
}
