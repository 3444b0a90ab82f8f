import { usePage } from "pagebind";

const RECORD = "seen.push";

export default function CodeAttributes() {
  const text = usePage().httpContext.query.get("text");
  const [call, statement, margin] = ["seen.push", "seen.push('statement')", "margin:1px"].map(String);
  return (
    <main>
      <a onclick={`seen.push('${text}', "${text}", ${JSON.stringify(text)})`} />
      <button onClick={text === "" ? undefined : "seen.push('" + text + "')"} />
      <a {...{ id: "spread" }} onclick={[].at(0) ?? (text && `${RECORD}(\`${text}\`)`)} />
      <a onclick={[1, 2].map(() => `seen.push('${text}')`).join(";")} />
      <a onclick={`void [${text}]; ${call}(${7}); ${statement}`} />
      <a onclick={statement} />
      <p style={{ color: text, "--own": text, top: 1 }} />
      <p style={{ [`--${text}`]: 0, backgroundImage: `url(${text})`, top: 1 }} />
      <p style={`color:${text};font-family:'${text}';background-image:url(${text});${margin};top:1px`} />
    </main>
  );
}
CodeAttributes.layout = null;
