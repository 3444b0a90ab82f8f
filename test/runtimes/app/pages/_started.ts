/** Its factory does what a Worker's top level may not. */
export class Started {
  readonly id = crypto.randomUUID();

  static async slowly(): Promise<Started> {
    await new Promise((resolve) => setTimeout(resolve, 200));
    return new Started();
  }
}
