import type { Progress } from "../../../jobs/frame/job";
import type { Printing } from "../../../jobs/layout/printing";
import type {
  Block,
  CellStyle,
  ContentBlock,
  SheetLayout,
  StyledBlock,
} from "../../../jobs/layout/sheet-layout";
import { cellAddress, columnLetters } from "../../../table/address";
import type { CellWriter } from "./cell-xml";
import { MAIN_NS, RELATIONSHIP_NS } from "./package-editor";
import { tag, XML_HEADER } from "./xml";

const PIECE_CHARACTERS = 1 << 18;
/** A stored width includes the cell's margins, which a width in characters leaves out. */
const MARGINS = 0.71;

interface SheetContext {
  readonly selected: boolean;
  readonly printing: Printing;
  /** The id of the sheet's relationship to its charts, if it has any. */
  readonly drawing?: string;
  readonly writeCell: CellWriter;
  readonly styleIndex: (style: CellStyle) => number;
  readonly progress: Progress;
}

interface Slot {
  readonly content?: ContentBlock;
  readonly column: number;
  readonly letters: string;
  readonly style: number;
}

/** Asked at each row where a block begins or ends, from the top, it gives the blocks on that row. */
function sweep<Kind extends Block>(blocks: readonly Kind[]): (row: number) => Kind[] {
  const waiting = blocks.map((_, index) => index).sort((a, b) => blocks[b].row - blocks[a].row);
  let open: number[] = [];
  return (row) => {
    while (waiting.length > 0 && blocks[waiting[waiting.length - 1]].row <= row)
      open.push(...waiting.splice(-1));
    open = open.filter((index) => row < blocks[index].row + blocks[index].rowCount);
    return open.sort((a, b) => a - b).map((index) => blocks[index]);
  };
}

function columnsOf({ column, columnCount }: Block): number[] {
  return Array.from({ length: columnCount }, (_, index) => column + index);
}

function head(layout: SheetLayout, rowCount: number, context: SheetContext): string {
  const { selected, printing } = context;
  const { frozenRows, widths, contents } = layout;
  const columnCount = contents.reduce(
    (most, block) => Math.max(most, block.column + block.columnCount),
    1,
  );
  const last = cellAddress({ row: Math.max(rowCount, 1) - 1, column: columnCount - 1 });
  const view = {
    showGridLines: layout.showGridlines ? undefined : 0,
    tabSelected: selected ? 1 : undefined,
    workbookViewId: 0,
  };
  const pane = {
    ySplit: frozenRows,
    topLeftCell: `A${frozenRows + 1}`,
    activePane: "bottomLeft",
    state: "frozen",
  };
  const columns = widths.map((width, index) =>
    tag("col", {
      min: index + 1,
      max: index + 1,
      width: (width + MARGINS).toFixed(2),
      customWidth: 1,
    }),
  );
  return [
    `${XML_HEADER}<worksheet xmlns="${MAIN_NS}" xmlns:r="${RELATIONSHIP_NS}">`,
    printing.onePageWide ? tag("sheetPr", {}, tag("pageSetUpPr", { fitToPage: 1 })) : "",
    tag("dimension", { ref: `A1:${last}` }),
    tag("sheetViews", {}, tag("sheetView", view, frozenRows > 0 ? tag("pane", pane) : "")),
    tag("sheetFormatPr", { defaultRowHeight: 15 }),
    columns.length > 0 ? tag("cols", {}, ...columns) : "",
  ].join("");
}

/** The cells of a row, left to right. They are the same for all rows between two blocks' edges. */
function slotsOf(
  contents: ContentBlock[],
  styles: StyledBlock[],
  { styleIndex }: SheetContext,
): Slot[] {
  const found: { content?: ContentBlock; style?: CellStyle }[] = [];
  for (const block of contents) {
    for (const column of columnsOf(block)) found[column] = { content: block };
  }
  for (const block of styles) {
    for (const column of columnsOf(block)) {
      found[column] = { ...found[column], style: { ...found[column]?.style, ...block.style } };
    }
  }
  return found.flatMap(({ content, style }, column) => ({
    content,
    column,
    letters: columnLetters(column),
    style: style ? styleIndex(style) : 0,
  }));
}

/** A worksheet part, in pieces, so that a full sheet is never in memory as text. */
export function* sheetXml(layout: SheetLayout, context: SheetContext): Generator<string> {
  const { writeCell, drawing, printing, progress } = context;
  const blocks = [...layout.contents, ...layout.styles];
  const edges = new Set(blocks.flatMap((block) => [block.row, block.row + block.rowCount]));
  const rowCount = [...edges].reduce((last, edge) => Math.max(last, edge), 0);

  let piece = `${head(layout, rowCount, context)}<sheetData>`;
  const [contentsOn, stylesOn] = [sweep(layout.contents), sweep(layout.styles)];
  let slots: Slot[] = [];
  for (let row = 0; row < rowCount; row++) {
    if (edges.has(row)) slots = slotsOf(contentsOn(row), stylesOn(row), context);
    if (slots.length === 0) continue;
    const number = String(row + 1);
    piece += `<row r="${number}">`;
    for (const { content, column, letters, style } of slots) {
      const cell = content ? content.cell(row - content.row, column - content.column) : null;
      piece += writeCell(letters + number, style, cell);
    }
    piece += "</row>";
    if (piece.length < PIECE_CHARACTERS) continue;
    yield piece;
    piece = "";
    progress(row / rowCount);
  }
  const orientation = printing.landscape ? "landscape" : "portrait";
  // A height of 0 pages leaves the sheet as long as it needs to be.
  const pages = tag("pageSetup", { orientation, fitToHeight: 0 });
  yield `${piece}</sheetData>${pages}${drawing ? tag("drawing", { "r:id": drawing }) : ""}</worksheet>`;
}
