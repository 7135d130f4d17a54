import { assert } from 'tuvok/assert';

/** The teacher's checks. `median` is the student's function. */
export const checksOf = (median) => ({
  'finds the middle of three': () => assert(median([3, 1, 2]) === 2),
  'sorts by value': () => assert(median([10, 9, 2]) === 9),
  'averages the two middle numbers': () => assert(median([1, 2, 3, 4]) === 2.5),
  'leaves its argument as it was'() {
    const numbers = [3, 1, 2];
    median(numbers);
    assert(numbers[0] === 3);
  },
});
