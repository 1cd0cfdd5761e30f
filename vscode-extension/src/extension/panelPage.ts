interface Sources {
  origin: string;
  nonce: string;
  script: string;
  style: string;
}

/**
 * The panel's page. It holds no data; that arrives in messages and is set as text.
 *
 * Cytoscape adds an inline style sheet, which the policy forbids, unless it finds one by that id.
 */
export function panelPage({ origin, nonce, script, style }: Sources): string {
  const policy = [
    "default-src 'none'",
    `style-src ${origin}`,
    `script-src 'nonce-${nonce}'`,
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <link id="__________cytoscape_stylesheet" rel="stylesheet" href="${style}">
    <title>Graph Results</title>
  </head>
  <body>
    <script nonce="${nonce}" src="${script}"></script>
  </body>
</html>`;
}
