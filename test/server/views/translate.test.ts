import { createClient } from "pagebind/testing";
import { expect, test } from "vitest";

const client = await createClient({ translate: (text, culture) => `${culture.slice(0, 2)}(${text})` });

test("labels, prompts, choices and messages are translated for each request's own culture", async () => {
  for (const culture of ["de-DE", "fr-FR", "en-US", "de-DE"]) {
    const own = (text) => text.replaceAll("*", culture.slice(0, 2));
    const page = await client.open(`/Translated?culture=${culture}`);
    const parts = [
      ">*(Full name)</label>",
      'placeholder="*(As printed)"',
      'data-val-required="*(Give *(Full name))"',
      'data-val-length="*(*(Code) is over 2)"',
      "<legend>*(Size)</legend>",
      'value="Large"> *(Large)</label>',
      ">*(Small)</output>",
      '<optgroup label="*(Warm)">',
      ">*(Red)</option>",
      'value="Blue">*(Blue)</option>',
    ];
    for (const part of parts) expect(page.html).toContain(own(part));
    expect((await page.fill({ Again: "x", Note: "x" }).press("Save")).errors).toEqual({
      Name: own("*(Give *(Full name))"),
      Note: own("*(Not *(Note))"),
      Again: own("'*(Again)' and '*(Full name)' do not match."),
    });
  }
});

test("what displayName makes is translated, and a text with no translation stays", async () => {
  const words = { CODE: "Kennung", SMALL: "Klein" };
  const other = await createClient({ displayName: (name) => name.toUpperCase(), translate: (text) => words[text] });
  const { html } = await other.open("/Translated");
  for (const part of ["Kennung is over 2", ">Klein</output>", ">Full name</label>"]) expect(html).toContain(part);
});
