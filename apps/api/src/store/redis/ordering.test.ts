import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Ordering } from './ordering.ts';

test("a group's commands run in order, whichever lane is the faster and whatever fails", async () => {
  const commands = fc.array(fc.tuple(fc.constantFrom('a', 'b'), fc.nat(1), fc.boolean()));
  const property = fc.asyncProperty(fc.scheduler(), commands, async (scheduler, list) => {
    const ordering = new Ordering();
    const lanes = [Promise.resolve(), Promise.resolve()];
    const ran = [];
    const replies = list.map(([group, lane, fails], index) =>
      ordering.run(group, lane, async () => {
        lanes[lane] = lanes[lane].then(() => scheduler.schedule(Promise.resolve()));
        await lanes[lane];
        ran.push(index);
        if (fails) throw new Error('refused');
      }),
    );
    const settled = await scheduler.waitFor(Promise.allSettled(replies));
    expect(settled.map(({ status }) => status === 'rejected')).toEqual(
      list.map(([, , fails]) => fails),
    );
    const byGroup = (indexes) => Object.groupBy(indexes, (index) => list[index][0]);
    expect(byGroup(ran)).toEqual(byGroup(list.keys()));
  });
  await fc.assert(property, { seed: 1 });
});
