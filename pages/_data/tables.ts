// Dates and decimals are stored as text, which both databases keep exactly.
import type { Generated } from "kysely";

export interface Tables {
  accounts: { name: string; password_hash: string };
  categories: { id: Generated<number>; name: string };
  products: { id: Generated<number>; name: string; category_id: number; price: string; size: number };
  employees: {
    id: Generated<number>;
    name: string;
    born: string;
    role: number;
    house_number: string;
    street: string;
    city: string;
    postal_code: string;
    country: string;
    photo_name: string | null;
    photo: Buffer | null;
    form_key: string | null;
  };
  streets: { id: Generated<number>; district: string; name: string };
  permits: {
    id: string;
    name: string;
    email: string;
    street_id: number;
    business: string | null;
    vat_number: string | null;
    vehicles: string;
    proof_name: string;
    proof: Buffer;
  };
  price_lists: { id: Generated<number>; items: string };
  invoices: {
    id: string;
    customer: string;
    email: string;
    lines: string;
    payment: string;
    attachment_name: string | null;
    attachment: Buffer | null;
  };
}
