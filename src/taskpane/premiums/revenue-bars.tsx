import { makeStyles, tokens } from "@fluentui/react-components";
import { Fragment, type ReactElement } from "react";
import type { ChargedBanks } from "../../jobs/premiums/job";
import { moneyText, rateText } from "../../jobs/shared/insured/formats";
import { againstFlat, type Tariff } from "../../jobs/premiums/tariff";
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
  tariff,
  banks,
}: {
  tariff: Tariff;
  banks: ChargedBanks;
}): ReactElement {
  const styles = useStyles();
  const money = (amount: number): string => moneyText(amount, banks.moneyUnit);
  const { premium, flatPremium } = tariff.revenue.total;
  const sentence = `This raises ${againstFlat(tariff, money)}. ${banks.leftOut}`;
  useAnnouncement(sentence);
  const bars = [
    { label: "By risk", amount: premium, color: tokens.colorCompoundBrandBackground },
    {
      label: `Flat ${rateText(tariff.flatRate)}`,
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
