import { refusalOf } from "./batch";

/** How Excel shows numbers: by the system's settings, unless the user has given it its own. */
export async function separatorsOf(
  context: Excel.RequestContext,
): Promise<{ decimal: string; thousands: string }> {
  const excel = context.application.load([
    "useSystemSeparators",
    "decimalSeparator",
    "thousandsSeparator",
  ]);
  const system = excel.cultureInfo.numberFormat.load([
    "numberDecimalSeparator",
    "numberGroupSeparator",
  ]);
  await context.sync();
  return excel.useSystemSeparators
    ? { decimal: system.numberDecimalSeparator, thousands: system.numberGroupSeparator }
    : { decimal: excel.decimalSeparator, thousands: excel.thousandsSeparator };
}

/** Some builds refuse a list of areas unless it has the user's list separator, which no API gives. */
export async function withListSeparator(work: (separator: string) => Promise<void>): Promise<void> {
  if (await refusalOf(work(","))) await work(";");
}
