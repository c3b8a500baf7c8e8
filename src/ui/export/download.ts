/** Safari reads the blob some time after the click. */
const KEEP_BLOB_MS = 60_000;

function download(name: string, content: Blob): void {
  const address = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), KEEP_BLOB_MS);
}

export function downloadText(name: string, text: string, type = "text/plain"): void {
  download(name, new Blob([text], { type }));
}

/** The page's security policy forbids fetching a data URL, so it is unpacked here. */
export function downloadDataUrl(name: string, address: string): void {
  const comma = address.indexOf(",");
  const [type, encoding] = address.slice("data:".length, comma).split(";");
  const body = address.slice(comma + 1);
  const content =
    encoding === "base64" ? Uint8Array.from(atob(body), (letter) => letter.charCodeAt(0)) : decodeURIComponent(body);
  download(name, new Blob([content], { type }));
}
