import { Component, createContext } from "preact";
import { forwardRef, memo } from "preact/compat";
import { useContext, useState } from "preact/hooks";
import { Decimal } from "pagebind";

const Price = createContext(new Decimal(0));
const Remembered = memo(() => <i>{useContext(Price)}</i>);
const Forwarded = forwardRef((props, ref) => <b ref={ref}>{useState(props.text)[0]}</b>);

class Classy extends Component {
  render() {
    return <u>{this.props.children}</u>;
  }
}

export default function Compat() {
  return (
    <Price.Provider value={new Decimal(2)}>
      <Price.Consumer>{(price) => price}</Price.Consumer>
      <Remembered />
      <Classy>
        <Forwarded text="ref" />
      </Classy>
    </Price.Provider>
  );
}
