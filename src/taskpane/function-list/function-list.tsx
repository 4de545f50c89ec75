import { Input } from "@fluentui/react-components";
import { Search16Regular } from "@fluentui/react-icons";
import { type ReactElement, useState } from "react";
import { counted } from "../../table/wording";
import { Caption, Screen, Stack } from "../components/layout";
import { MenuList } from "../components/menu-list";
import { Message, useAnnouncement, Waiting } from "../components/status";
import { useLoaded } from "../use-loaded";
import type { Workbook } from "../workbook";
import { FunctionForm } from "./function-form";
import { fetchFunctions, type FunctionEntry, searchFunctions } from "./metadata";

interface FunctionListProps {
  readonly workbook: Workbook;
  readonly namespace?: string;
}

export default function FunctionList({ workbook, namespace }: FunctionListProps): ReactElement {
  const { value: entries, failure } = useLoaded(fetchFunctions);
  const [query, setQuery] = useState("");
  const [opened, setOpened] = useState<FunctionEntry>();
  const [closed, setClosed] = useState<FunctionEntry>();
  const prefix = namespace ? `${namespace}.` : "";
  const found = entries && searchFunctions(entries, query);
  const tally =
    found && (found.length === 0 ? "No function matches." : counted(found.length, "function"));
  useAnnouncement(tally);

  if (opened) {
    const close = (): void => {
      setClosed(opened);
      setOpened(undefined);
    };
    return <FunctionForm entry={opened} prefix={prefix} workbook={workbook} onBack={close} />;
  }
  if (failure) {
    return (
      <Screen>
        <Message level="error">The list of functions could not be loaded. {failure}</Message>
      </Screen>
    );
  }
  if (!found) return <Waiting />;
  return (
    <Screen>
      <Stack>
        <Input
          type="search"
          aria-label="Search functions"
          placeholder="Search, such as “premium”"
          contentBefore={<Search16Regular />}
          value={query}
          onChange={(_, { value }) => {
            setQuery(value);
            setClosed(undefined);
          }}
        />
        <Caption>{tally}</Caption>
        <MenuList
          entries={found.map((entry) => ({
            title: prefix + entry.name,
            line: entry.description,
            autoFocus: entry === closed,
            onPick: () => setOpened(entry),
          }))}
        />
      </Stack>
    </Screen>
  );
}
