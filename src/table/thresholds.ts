// The thresholds of the guesses that are made in reading a table. Those of one field, such as the
// size past which a rate looks like a percentage, are on that field. Simple majorities ("most of
// its cells") and plurals ("at least two dates") are written where they are used.

/** How many cells of a column are looked at, spread evenly from first to last. */
export const SAMPLE = {
  /** To tell text, numbers, dates and units apart. */
  content: 60,
  /** Of a column that is read only for what it shows of the table, such as its decimal mark. */
  otherColumn: 300,
  /** A prime, so that the sample does not fall in step with a panel's dates. */
  digitDates: 499,
  /** To check a column called Min, Max or Sum against the others. */
  summary: 50,
  median: 2000,
  percent: 4000,
  /** Of a column such as "Currency", to see whether it changes. */
  rowUnits: 20_000,
} as const;

/** The score of a header for a field. */
export const MATCH = {
  /** One of the field's `preferred` headers. */
  preferred: 110,
  /** The key as our own results write it. */
  key: 100,
  /** The key of a text or date field in another case: "Bank" or "DATE". */
  keyInAnyCase: 90,
  /** The label, an alias, or a name in the first rank of the field's `headers`. */
  name: 80,
  /** What each further rank of `headers` loses. */
  step: 10,
  /** The least at which a label outside the table gives a field its value. */
  labelledValue: 70,
  /** A plain "Equity" beside a market capitalisation: just under its score as book equity. */
  sharedName: 69,
  /** The least at which a column that was not chosen is shown as a choice. */
  runnerUp: 60,
  /** A column with no header, or a wide table with no title, that is matched by its cells. */
  content: 40,
  /** A name among other words: never taken without asking. */
  weak: 10,
} as const;

export const HEADER = {
  /** The filled rows at the top that are searched for it, and at the bottom for labelled values. */
  searchedRows: 60,
  /** The first labels of a row that are looked up, and the extra weight of one that is known. */
  labelsLookedUp: 50,
  knownWeight: 0.5,
  /** Its first columns that are searched for a main figure, to tell that fields run across. */
  columnsSearched: 100,
  /** It has labels over more than this share of the columns. */
  labelShare: 1 / 4,
  /** Bare numbers along the top are dates only if they are fewer days apart than this. */
  daysApart: 4000,
  /** The rows above it that a printed page may repeat with it. */
  repeatedTitles: 5,
  /** The first of a name's two languages has fewer words than this. */
  bilingualWords: 8,
  /** The cells of a title or a footnote that are read. */
  titleCells: 20,
  /** The rows under it that the user may choose in its place. */
  rowsOfferedBelow: 2,
  /** Of a joined table with more columns, only the likely ones are offered as its keys. */
  columnsOffered: 30,
} as const;

export const BODY = {
  /** The first rows that are searched for the columns that hold figures. */
  searchedRows: 100,
  /** Relative errors that rounding explains: in a total, and in a Min, Max or Sum. */
  totalTolerance: 2e-4,
  statisticTolerance: 0.01,
  /** A row under a bank's name is checked as a sum only in a table of this many rows. */
  sumRows: { min: 4, max: 10_000 },
  /** Bounds the work on a sheet where every other name holds the word "total". */
  mostRowsSummed: 4_000_000,
  /** Lower-case words that make a last row a footnote, and one that stands apart. */
  noteWords: 4,
  noteWordsApart: 3,
  /** The footnotes that are searched for a money unit. */
  notesSearched: 20,
  /** The rows of a list of labelled values. */
  longestList: 60,
} as const;

/** Tables that have their fields in rows, or their banks in columns. */
export const LAYOUT = {
  /** More labels than this are banks or dates, not fields. */
  mostFields: 500,
  /** A name no longer than this may be a ticker, though it names a field: RF, DD, CAR. */
  tickerLength: 4,
  /** The share of a column's labels that must name fields, and of those that must come again. */
  itemShare: 1 / 3,
  repeatedItemShare: 2 / 3,
  /** Headers are banks if at most this share of them name a field. */
  fieldShare: 1 / 3,
  /** And if those that do so by a word, not a letter, are fewer than three or than one in ten. */
  fieldWords: { count: 3, oneIn: 10 },
  /** A table of at most this many columns may name its one column of figures by its title. */
  titledColumns: 3,
} as const;

export const DATES = {
  years: { min: 1800, max: 2200 },
  /** The years that banks' data come from, which is often all that tells two forms apart. */
  likelyYears: { min: 1950, max: 2059 },
  /** Serial numbers of 1927 to 2173. Others pass for dates only in a column formatted as dates. */
  likelySerials: { min: 1e4, max: 1e5 },
  /** Fewer serial numbers than this often pass for another form by chance. */
  fewSerials: 3,
  /** Before it, twelve digits of milliseconds could as well be yyyymmddhhmm. */
  firstUnixYear: 1980,
  /** From this hour, Unix time may be midnight east of UTC: in Jakarta that is 17:00. */
  easternMidnight: 11,
  /** How many days before a month end its last trading day may be. */
  tradingDayGap: 6,
} as const;

export const PERCENT = {
  /** The largest ordinary decimal, for a field that does not give its own. */
  largestDecimal: { volatility: 2, other: 1 },
  /** The share of rows that must be larger. Rates that stay near zero for years leave few. */
  largeShare: { volatility: 1 / 3, other: 1 / 10 },
  /** Bare figures over this many times the size of cells such as "4%" have lost their "%". */
  lostPercentSign: 20,
  /** And those under this many times their size are decimals, whatever the header says. */
  sameSize: 5,
  /** A lone probability above 1 is a typo if it is this many times the next highest. */
  probabilityGap: 10,
  /** Large rates or volatilities are warned of if they are over this many times the next below. */
  outlierGap: 4,
} as const;
