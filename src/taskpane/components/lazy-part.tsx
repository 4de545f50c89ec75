import { Component, type ComponentType, type ReactElement, type ReactNode } from "react";
import { errorText } from "../messages";
import { useLoaded } from "../use-loaded";
import { Message, Waiting } from "./status";

/** Keeps a failure in one part from blanking the whole pane. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: errorText(error) };
  }

  override render(): ReactNode {
    const { failure } = this.state;
    if (failure === undefined) return this.props.children;
    const retry = { label: "Try again", onClick: () => this.setState({ failure: undefined }) };
    return (
      <Message level="error" action={retry}>
        This part of the pane could not be shown. {failure}
      </Message>
    );
  }
}

/** A component whose code is fetched when it is first shown. Unlike React.lazy, it can try again. */
export function lazyPart<Props extends object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
): ComponentType<Props> {
  function Fetched(props: Props): ReactElement {
    const { value: module, failure } = useLoaded(load);
    if (failure !== undefined) throw new Error(failure);
    return module ? <module.default {...props} /> : <Waiting />;
  }
  return function LazyPart(props: Props): ReactElement {
    return (
      <ErrorBoundary>
        <Fetched {...props} />
      </ErrorBoundary>
    );
  };
}
