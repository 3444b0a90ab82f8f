export default function Failure() {
  return <p>Sorry</p>;
}
