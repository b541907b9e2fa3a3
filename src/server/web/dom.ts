/// <reference lib="dom" />
/// <reference lib="dom.iterable" />

/** An element that the page is known to have. */
export function find<T extends Element>(type: new () => T, selector: string, within: ParentNode = document): T {
  const element = within.querySelector(selector);
  if (element instanceof type) return element;
  throw new Error(`the page has no ${selector}`);
}

/** Shows text as text, or hides the element if there is none. */
export function show(element: HTMLElement, text: string): void {
  if (element.textContent !== text) element.textContent = text;
  element.hidden = text === '';
}

export const pageUrl = (job: number, page: number): string => `api/jobs/${job}/pages/${page}.png`;

/** Sends a request to the API. A failure is shown above the jobs. */
export async function send(method: string, url: string, body?: File): Promise<void> {
  const notice = find(HTMLElement, '#notice');
  const subject = body ? `${body.name}: ` : '';
  try {
    const response = await fetch(url, { method, body });
    if (response.ok) return;
    const { error }: { error: string } = await response.json();
    show(notice, subject + error);
  } catch {
    show(notice, `${subject}the printer cannot be reached`);
  }
}
