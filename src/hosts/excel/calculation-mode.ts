import { patientRun } from "./batch";

export async function isCalculationManual(): Promise<boolean> {
  const excel = await patientRun(async ({ application }) => application.load("calculationMode"));
  return excel.calculationMode === "Manual";
}
