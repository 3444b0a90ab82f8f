export default ({ children }) => (
  <html>
    <head>
      <meta charset="utf-8" />
    </head>
    <body>{children}</body>
  </html>
);
