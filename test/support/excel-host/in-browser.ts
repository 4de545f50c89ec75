// Runs in the page, before office.js.
import { prepareOfficeJs, externalOf } from "./external";
import { ExcelHost } from "./host";

// A chain of timers is slowed to 4 ms a step; messages are not.
const tasks: (() => void)[] = [];
const channel = new MessageChannel();
channel.port1.onmessage = () => tasks.shift()!();

function inNewTask(work: () => void) {
  tasks.push(work);
  channel.port2.postMessage(null);
}

const excelHost = new ExcelHost(JSON.parse(window["bookJson"]));
const external = externalOf(excelHost, inNewTask, () => prepareOfficeJs(window));
Object.assign(window, { excelHost, external, bookJson: undefined });
