import { byId } from './dom.js';

/** Calls `open` with each file that is chosen, dropped on the page, or pasted into it. */
export function connectFiles(open: (name: string, content: Blob) => void): void {
  const openFirst = (files: FileList | null | undefined) => {
    if (files?.length) open(files[0].name, files[0]);
  };
  const openText = (text: string) => {
    if (text.trim() !== '') open('pasted.csv', new Blob([text]));
  };
  const chooser = byId('file') as HTMLInputElement;
  const box = byId('paste') as HTMLTextAreaElement;
  chooser.addEventListener('change', () => openFirst(chooser.files));
  box.addEventListener('input', () => openText(box.value));

  addEventListener('paste', ({ target, clipboardData }) => {
    if (clipboardData?.files.length) openFirst(clipboardData.files);
    else if (!(target instanceof Element && target.matches('textarea, input[name]')))
      openText(clipboardData?.getData('text') ?? '');
  });
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      document.body.classList.toggle('dropping', type === 'dragover');
      if (type === 'drop') openFirst(event.dataTransfer.files);
    });
  }
}
