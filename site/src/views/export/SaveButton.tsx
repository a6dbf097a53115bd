import { download } from "../../state/downloads";

interface Props {
  name: string;
  /** What the file is a form of, and the form. */
  title: string;
  label: string;
  /** Where the engine's export of that name is not what is wanted. */
  make?(): Promise<Blob>;
}

export function SaveButton({ name, title, label, make }: Props) {
  return (
    <button type="button" data-file={name} aria-label={`${title}: ${label}`} onClick={() => download(name, make)}>
      {label}
    </button>
  );
}
