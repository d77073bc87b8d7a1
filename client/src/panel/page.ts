import style from './panel.css';

/** The panel's page. It may run one script and apply one style sheet, and can load nothing else. */
export function pageHtml(scriptUrl: string): string {
  const nonce = crypto.randomUUID();
  const policy = `default-src 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Ramus</title>
<style nonce="${nonce}">${style}</style>
</head>
<body>
<nav><div id="tabs" role="tablist"></div><div id="tools"></div></nav>
<header id="heading" aria-live="polite"></header>
<main>
<div id="picture" tabindex="0" aria-label="Picture: arrow keys pan, plus and minus zoom"></div>
</main>
<section id="controls"></section>
<section id="goals"></section>
<script nonce="${nonce}" src="${scriptUrl.replaceAll('"', '%22')}"></script>
</body>
</html>`;
}
