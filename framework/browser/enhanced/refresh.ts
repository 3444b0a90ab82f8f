// asp-refresh on a control: a change posts the form in the background, and the answer is merged in around the user.
import { BACKGROUND_REFRESH } from "../../model/markup/command.ts";
import { COMMAND_FIELD } from "../../model/markup/reserved-names.ts";
import { all, dom, matches, type Control } from "../dom.ts";
import { keepMessages } from "../validation/messages.ts";
import { homeUrl, takeStep } from "./history.ts";
import { announceUpdate, isDocument, morph } from "./morph.ts";
import { exchange, postOf } from "./post.ts";

/** A failure is passed over: nothing is lost by it, and the user's own post will meet it. */
export async function refreshOnChange({ target }: Event): Promise<void> {
  const { form } = target as Control;
  const post = form && matches(target, "[data-refresh],[data-refresh] *") && !dom(form).ariaBusy && postOf(form, null);
  if (!post) return;
  // Files stay where they are until the form is sent. No answer holds a password, which must not be taken for its removal.
  const seen = new Map([...post.seen].filter(([{ type }]) => type !== "file" && type !== "password"));
  for (const { name, type } of post.seen.keys()) if (type === "file") post.data.delete(name);
  post.data.set(COMMAND_FIELD, BACKGROUND_REFRESH);
  const { markup, redirect, answer } = (await exchange(post)) ?? {};
  if (!markup || redirect || answer!.status !== 200) return;
  const showMessages = keepMessages(form);
  takeStep(undefined, homeUrl(), { markup, form: isDocument(markup.html) ? -1 : all("form").indexOf(form) }, () =>
    morph(markup, { form, seen, keepsFiles: true }),
  );
  showMessages();
  announceUpdate();
}
