/** Bindings with shadowing, and look-up in constant time however many there are. */
export class Scope<Value> {
  private readonly stacks = new Map<string, Value[]>();

  bind(name: string, value: Value): void {
    const stack = this.stacks.get(name);
    if (stack) stack.push(value);
    else this.stacks.set(name, [value]);
  }

  unbind(name: string): void {
    this.stacks.get(name)?.pop();
  }

  lookup(name: string): Value | undefined {
    return this.stacks.get(name)?.at(-1);
  }
}
