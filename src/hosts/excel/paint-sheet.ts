import type { SheetLayout } from "../../jobs/layout/sheet-layout";
import { rangeOn } from "./batch";
import { CHUNK_BYTES, CHUNK_CELLS, CHUNK_RANGES } from "./chunks";
import { finishSheet } from "./finish-sheet";
import type { Namespace } from "./namespace";
import type { Draft } from "./new-sheets";
import { enter, type Patch, patchesOf } from "./write-cells";

/** Reports the cells that it writes, as it goes. Resolves to the finishing that Excel refused. */
export async function paintSheet(
  draft: Draft,
  layout: SheetLayout,
  { namespace, date1904 }: { namespace: Namespace; date1904: boolean },
  wrote: (cells: number) => void,
): Promise<string[]> {
  for (const { patches, cells } of requestsOf(layout, namespace)) {
    await draft.change((sheet) => {
      for (const { row, column, entries } of patches) {
        const block = { row, column, rowCount: entries.length, columnCount: entries[0].length };
        enter(rangeOn(sheet, block), entries);
      }
    });
    wrote(cells);
  }
  // Formats follow the cells: one that is already formatted as text would keep a formula as text.
  return finishSheet(draft, layout, date1904);
}

/** Small patches share a request, since on the web each one is a round trip to the server. */
function* requestsOf(
  { contents }: SheetLayout,
  namespace: Namespace,
): Generator<{ patches: Patch[]; cells: number }> {
  let request = { patches: [] as Patch[], cells: 0, bytes: 0 };
  for (const block of contents) {
    for (const patch of patchesOf(block, namespace)) {
      const cells = patch.entries.length * patch.entries[0].length;
      const isFull =
        request.patches.length === CHUNK_RANGES ||
        request.cells + cells > CHUNK_CELLS ||
        request.bytes + patch.bytes > CHUNK_BYTES;
      if (isFull) {
        yield request;
        request = { patches: [], cells: 0, bytes: 0 };
      }
      request.patches.push(patch);
      request.cells += cells;
      request.bytes += patch.bytes;
    }
  }
  yield request;
}
