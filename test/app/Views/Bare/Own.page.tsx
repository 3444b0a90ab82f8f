export default function Own() {
  return <p>own</p>;
}
Own.layout = ({ children }) => <article>{children}</article>;
