import { shallow } from 'zustand/shallow';

/** Acts now, and whenever what `read` gives has changed. Gives the function that stops it. */
export function watchStores<Inputs extends readonly unknown[]>(
  stores: { subscribe(listener: () => void): () => void }[],
  read: () => Inputs,
  act: (inputs: Inputs) => void,
): () => void {
  let last: Inputs | undefined;
  const look = (): void => {
    const inputs = read();
    if (!shallow(inputs, last)) act((last = inputs));
  };
  const stops = stores.map((store) => store.subscribe(look));
  look();
  return () => stops.forEach((stop) => stop());
}
