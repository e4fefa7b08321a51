/** Works through `items`, `lanes` at a time. The outcomes keep the order of the items. */
export async function mapInLanes<Item, Outcome>(
  items: IterableIterator<Item>,
  lanes: number,
  work: (item: Item) => Promise<Outcome>,
): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  let taken = 0;
  const lane = async (): Promise<void> => {
    for (const item of items) {
      const index = taken++;
      outcomes[index] = await work(item);
    }
  };
  await Promise.all(Array.from({ length: lanes }, lane));
  return outcomes;
}
