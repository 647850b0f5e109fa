// A field is named as problems name it: `dams[0].reservoir.level`.

type Container = Record<string | number, unknown>;

export const stepsOf = (field: string): (string | number)[] =>
  (field.match(/\[\d+\]|[^.[\]]+/g) ?? []).map((step) => (step.startsWith('[') ? Number(step.slice(1, -1)) : step));

/** Whether `field` is `outer` or a part of it. */
export const isWithin = (field: string, outer: string): boolean =>
  field === outer || field.startsWith(`${outer}.`) || field.startsWith(`${outer}[`);

/** Only own keys count: `breach.at` of the breach "instant" is absent, though every text has a method `at`. */
export function readField<Value>(root: unknown, field: string): Value | undefined {
  const inside = (parent: unknown, step: string | number): unknown =>
    typeof parent === 'object' && parent !== null && Object.hasOwn(parent, step)
      ? (parent as Container)[step]
      : undefined;
  return stepsOf(field).reduce(inside, root) as Value | undefined;
}

/** Makes the objects on the way. `undefined` removes the key, and with it any group that is left empty. */
export function writeField(root: object, field: string, value: unknown): void {
  const write = (parent: Container, [step, ...rest]: (string | number)[]): void => {
    if (rest.length === 0) {
      if (value === undefined) delete parent[step];
      else parent[step] = value;
      return;
    }
    // An entry that was deleted meanwhile must not come back as a fragment.
    const isInList = typeof step === 'number' || typeof rest[0] === 'number';
    if (parent[step] === undefined && (value === undefined || isInList)) return;
    const child = (parent[step] ??= {}) as Container;
    write(child, rest);
    if (!isInList && Object.keys(child).length === 0) delete parent[step];
  };
  write(root as Container, stepsOf(field));
}
