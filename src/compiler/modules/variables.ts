import type { View } from './shape.js';

export const member = (object: string, name: string): string =>
  /^[A-Za-z_$][\w$]*$/.test(name) ? `${object}.${name}` : `${object}[${JSON.stringify(name)}]`;

/** The variables that a rewrite adds to a module, under names that its code does not contain. */
export class Variables {
  readonly slots: { request: number; view: View; variable: string }[] = [];
  /** `import()` and `import.meta` become members of this. */
  readonly context: string;
  private readonly taken = new Set<string>();

  constructor(private readonly code: string) {
    this.context = this.fresh('loader');
  }

  fresh(hint: string): string {
    let name = `_${hint}`;
    for (let count = 2; this.taken.has(name) || this.code.includes(name); count++) name = `_${hint}${count}`;
    this.taken.add(name);
    return name;
  }

  /**
   * The variable to read an import from. It is named after the specifier, since the engine's error messages show it.
   */
  slot(request: number, view: View, specifier: string): string {
    const known = this.slots.find((slot) => slot.request === request && slot.view === view);
    if (known) return known.variable;
    const path = specifier.replace(/(?:\/index)?(?:\.\w+)?$/, '');
    const variable = this.fresh(/[^/:]*$/.exec(path)![0].replace(/\W+/g, '_') || 'module');
    this.slots.push({ request, view, variable });
    return variable;
  }
}
