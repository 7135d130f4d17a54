// A student's answer, with two usual mistakes.
export function median(numbers) {
  numbers.sort();
  const middle = Math.floor(numbers.length / 2);
  return numbers.length % 2 === 1 ? numbers[middle] : (numbers[middle - 1] + numbers[middle]) / 2;
}
