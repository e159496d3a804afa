export interface PageParts {
  readonly title: string;
  /** The content security policy's sources for the page's one script and one style sheet. */
  readonly scriptSource: string;
  readonly styleSource: string;
  readonly head: string;
  readonly body: string;
}

/** The document around the graph, in the panel and in an exported file. Nothing in it may use the network. */
export function graphPage({ title, scriptSource, styleSource, head, body }: PageParts): string {
  // The layout worker starts from a blob, and a PNG is painted from an SVG data address.
  const policy = `default-src 'none'; script-src ${scriptSource}; style-src ${styleSource}; worker-src blob:; img-src data:; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${escapeHtml(policy)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
${head}
</head>
<body>
<div id="app"></div>
${body}
</body>
</html>
`;
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
