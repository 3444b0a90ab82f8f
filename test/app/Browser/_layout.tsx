export default function Layout({ children }) {
  return (
    <html lang="en">
      <head>
        <title>Browser</title>
      </head>
      <body>{children}</body>
    </html>
  );
}
