/** Links to the site's other pages. Each opens beside the work, and never in its place. */
import type { ComponentChildren } from "preact";
import { isOneFile } from "../../engine/assets";

/** The one-file copy holds these pages itself, each under an `anchor`. */
export function SiteLink(props: { path: string; anchor?: string; children: ComponentChildren }) {
  if (isOneFile) return props.anchor ? <a href={`#${props.anchor}`}>{props.children}</a> : null;
  return (
    <a href={props.path} target="_blank" rel="noreferrer">
      {props.children}
    </a>
  );
}

/** `page` is the name of a file of docs/, without its ending. */
export function HelpLink({ page = "index", children = "Help" }: { page?: string; children?: ComponentChildren }) {
  return (
    <SiteLink path={`manual/${page}.html`} anchor={`manual-${page}`}>
      {children}
    </SiteLink>
  );
}

export function PrivacyLink({ children }: { children: ComponentChildren }) {
  return (
    <SiteLink path="privacy.html" anchor="privacy">
      {children}
    </SiteLink>
  );
}
