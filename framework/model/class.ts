/** A class or an abstract class: the name by which a service is asked for. */
export type Class<T = unknown> = abstract new (...args: never[]) => T;
