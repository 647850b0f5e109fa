import { expect, it } from 'vitest';
import { describeShared, sharedPath } from '../support/shared.ts';
import { expectCaseToPass } from './support.ts';

const casesFolder = sharedPath('cases');

describeShared('Malpasset', 'cases/malpasset', () => {
  it('meets the marks, the gauges and the travel times at 20 m on cpu', async () => {
    const [marks, gauges] = await expectCaseToPass('malpasset', 'cpu', { casesFolder });
    expect(marks.measured).toBeLessThan(2.4);
    expect(gauges.measured).toBeLessThan(2.8);
  });

  it('meets them on three levels at 40 m, and loses no water', () =>
    expectCaseToPass('malpasset', 'cpu', { casesFolder, cellSize: 40, levels: 3 }));
});

describeShared('Merewether', 'cases/merewether', () => {
  it('meets the flood marks on cpu', () => expectCaseToPass('merewether', 'cpu', { casesFolder }));
});

describeShared('the flume', 'cases/dambreak-building', () => {
  it('follows the measured depths on cpu', () => expectCaseToPass('flume', 'cpu', { casesFolder }));
});

for (const name of ['monai', 'solitary-beach', 'composite-beach']) {
  describeShared(name, `cases/${name}`, () => {
    it('meets the measurements on cpu', () => expectCaseToPass(name, 'cpu', { casesFolder }));
  });
}
