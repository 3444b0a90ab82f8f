import { bindRoot } from "../binding/bind-root.ts";
import { bindValue } from "../binding/bind-value.ts";
import { Binding } from "../binding/binding.ts";
import { runRowCommand } from "../binding/edit-rows.ts";
import type { Target } from "../binding/target.ts";
import { andThen, type Eventually } from "../model/eventually.ts";
import { fallbackOf } from "../model/fallback.ts";
import { Validator } from "../validation/validator.ts";
import type { Exchange } from "./exchange.ts";

type Model = Record<string, unknown>;

export function bindingFor({ sent, httpContext, services, app, ledger }: Exchange, inPlace = false): Binding {
  return new Binding({ sent, httpContext, services, binders: app.binders }, ledger, bindValue, inPlace);
}

function validate(exchange: Exchange, targets: readonly Target[]): Eventually<unknown> {
  return new Validator(exchange.ledger, exchange.culture, exchange.httpContext).roots(targets, exchange.page);
}

function editRows(exchange: Exchange): void {
  const { rowCommand, page, handler, ledger } = exchange;
  const properties = handler.properties.map(({ member }) => member);
  exchange.rowCommand = { ...rowCommand!, row: runRowCommand(rowCommand!, page, properties, ledger, handler.limits) };
}

/** Sets the page's properties, and gives the handler's arguments. A row button edits its list in place of validation. */
export function bindAndValidate(exchange: Exchange): Eventually<unknown[]> {
  const { plan, handler, page, services } = exchange;
  const binding = bindingFor(exchange);
  const args: unknown[] = [];
  const targets = handler.properties.map((root) => bindRoot(binding, root, page, root.member.name));
  handler.parameters.forEach((parameter, index) => {
    if ("member" in parameter) targets.push(bindRoot(binding, parameter, args, index));
    else args[index] = services.resolve(parameter, [plan.type]);
  });
  exchange.targets = targets;
  exchange.sent.forgetInputs();
  const check = (): Eventually<unknown[]> => {
    // A type never lies, not even that of a property which this request does not bind.
    for (const { name, optional, shape } of plan.bound)
      if (!optional) (page as unknown as Model)[name] ??= fallbackOf(shape);
    return andThen(exchange.rowCommand ? editRows(exchange) : validate(exchange, targets), () => args);
  };
  return binding.pending.length > 0 ? Promise.all(binding.pending).then(check) : check();
}
