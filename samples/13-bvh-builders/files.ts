export function download(name: string, bytes: Uint8Array<ArrayBuffer>): void {
  const href = URL.createObjectURL(new Blob([bytes]));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  // Some browsers fetch the address only after the reader has confirmed the download.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

const picker = Object.assign(document.createElement('input'), { type: 'file', accept: '.blas' });

/** Calls back unless the reader cancels. */
export function chooseFile(onChosen: (file: File) => void): void {
  picker.value = '';
  picker.onchange = () => picker.files?.[0] && onChosen(picker.files[0]);
  picker.click();
}
