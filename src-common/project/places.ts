// A place in a project, as an override names it: `dams[0].reservoir.level`, or `dams['Main'].breach`.

/** A key, a position in a list, or the name of an entry of a list. */
export type Step = string | number | { name: string };

const MOST_STEPS = 20;
const STEP =
  /\.([\w$]+)|\[(\d{1,9})\]|\['([^']*)'\]|\[("(?:[ !#-[\]-\u{10ffff}]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*")\]/guy;

/** Undefined if the text is no place. */
export function parsePlace(place: string): Step[] | undefined {
  const found = [...`.${place}`.matchAll(STEP)];
  if (found.length > MOST_STEPS || found.map(([text]) => text).join('') !== `.${place}`) return undefined;
  return found.map(([, key, index, plain, quoted]) => {
    return key ?? (index === undefined ? { name: plain ?? (JSON.parse(quoted) as string) } : Number(index));
  });
}

export const keyOf = (step: Step): string => (typeof step === 'object' ? step.name : String(step));

/** By its name if it has one, so that the place outlasts a reordering. */
export function placeOfEntry(list: string, index: number, name?: string): string {
  if (name === undefined) return `${list}[${index}]`;
  return name.includes("'") ? `${list}[${JSON.stringify(name)}]` : `${list}['${name}']`;
}
