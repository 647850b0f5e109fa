import fc from 'fast-check';
import { parse } from 'jsonc-parser';
import { expect, it } from 'vitest';
import { rewriteProject } from '../../../src-main/project/rewrite-project.ts';

const BY_HAND = `// Surveyed in May
{
  "format": 1, // one
  /* two */
  "terrain": [{ "file": "http://a//b.tif" }],
  "gauges": [
    // three
    { "name": "A", "at": [1, 2] }, // four
    { "name": "B", "at": [3, 4] }, // five
  ],
  "duration": 1e3 // six
}
`;

it('changes only what differs in a file with comments', () => {
  const document = parse(BY_HAND);
  expect(rewriteProject(BY_HAND, document)).toBe(BY_HAND);
  document.gauges[1].at[0] = 7;
  expect(rewriteProject(BY_HAND, document)).toBe(BY_HAND.replace('[3, 4]', '[7, 4]'));
});

it('keeps the comments and gives the new values, whatever is added or removed', () => {
  const gauge = fc.oneof(
    fc.constantFrom(...parse(BY_HAND).gauges),
    fc.record({ name: fc.string(), at: fc.tuple(fc.nat(), fc.nat()) }),
  );
  const documents = fc.record(
    {
      format: fc.constant(1),
      name: fc.string(),
      terrain: fc.array(fc.record({ file: fc.string() })),
      gauges: fc.array(gauge, { maxLength: 4 }),
      duration: fc.nat(),
    },
    { requiredKeys: ['gauges'] },
  );
  const property = fc.property(documents, fc.constantFrom('\n', '\r\n'), (document, ending) => {
    const text = rewriteProject(BY_HAND.replaceAll('\n', ending), document);
    expect(parse(text)).toEqual(document);
    for (const comment of BY_HAND.match(/\/\/ .*|\/\*.*/g)) expect(text).toContain(comment);
  });
  fc.assert(property, { seed: 2, numRuns: 200 });
});

it('writes afresh over a damaged file, and leaves text that looks like a point alone', () => {
  const document = { name: '[ 1,  2 ]', at: [1e-7, -2] };
  expect(rewriteProject('// {', document)).toBe('{\n  "name": "[ 1,  2 ]",\n  "at": [1e-7, -2]\n}\n');
});
