/**
 * Lets the page's other work run. A hidden page, such as a closed pane, may have its timers slowed
 * to one a second. Its messages are not slowed.
 */
export function yieldThread(): Promise<void> {
  return new Promise((resume) => {
    if (typeof MessageChannel === "undefined") {
      setTimeout(resume, 0);
      return;
    }
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      // An open port would keep Node running.
      port1.close();
      resume();
    };
    port2.postMessage(null);
  });
}
