export default function Layout({ children }) {
  return (
    <html lang="en">
      <head>
        <title>Forms</title>
      </head>
      <body>
        <main>
          <h1>Forms</h1>
          {children}
        </main>
      </body>
    </html>
  );
}
