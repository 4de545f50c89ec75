import { makeStyles, tokens } from "@fluentui/react-components";
import { Fragment, type ReactElement } from "react";
import type { ChargedBanks } from "../../jobs/premiums/job";
import { revenueFigures } from "../../jobs/premiums/notes";
import type { AppliedSchedule } from "../../jobs/premiums/schedule";
import { moneyText, rateText } from "../../jobs/shared/insured/rates";
import { useAnnouncement } from "../components/announcer";
import { Caption } from "../components/layout";

const useStyles = makeStyles({
  bars: {
    display: "grid",
    gridTemplateColumns: "auto minmax(0, 1fr) auto",
    alignItems: "center",
    gap: "2px 8px",
    fontSize: tokens.fontSizeBase200,
    fontVariantNumeric: "tabular-nums",
  },
  // A border, unlike a background, is still drawn in a high-contrast theme.
  bar: { borderTopWidth: "10px", borderTopStyle: "solid" },
  amount: { textAlign: "right", fontWeight: tokens.fontWeightSemibold },
});

/** What the schedule raises beside what the flat rate does. */
export function RevenueBars({
  applied,
  banks,
}: {
  applied: AppliedSchedule;
  banks: ChargedBanks;
}): ReactElement {
  const styles = useStyles();
  const money = (amount: number): string => moneyText(amount, banks.moneyUnit);
  const { premium, flatPremium } = applied.revenue.total;
  const sentence = `${raisedText(applied, banks.moneyUnit)} ${banks.leftOut}`;
  useAnnouncement(sentence);
  const bars = [
    { label: "By risk", amount: premium, color: tokens.colorCompoundBrandBackground },
    {
      label: `Flat ${rateText(applied.flatRate)}`,
      amount: flatPremium,
      color: tokens.colorNeutralStrokeAccessible,
    },
  ];
  return (
    <>
      <div className={styles.bars} aria-hidden>
        {bars.map(({ label, amount, color }) => (
          <Fragment key={label}>
            <span>{label}</span>
            <div
              className={styles.bar}
              style={{
                width: `${(100 * amount) / Math.max(premium, flatPremium)}%`,
                borderTopColor: color,
              }}
            />
            <span className={styles.amount}>{money(amount)}</span>
          </Fragment>
        ))}
      </div>
      <Caption>{sentence}</Caption>
    </>
  );
}

function raisedText(applied: AppliedSchedule, moneyUnit: string | undefined): string {
  const { premium, gap, flat, sign } = revenueFigures(applied, moneyUnit);
  if (sign === 0) return `This raises ${premium} a year, the same as at the flat ${flat}.`;
  return sign > 0
    ? `This raises ${premium} a year, ${gap} more than at the flat ${flat}.`
    : `This raises ${premium} a year, ${gap} less than at the flat ${flat}.`;
}
