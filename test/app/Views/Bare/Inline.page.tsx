import { usePage } from "pagebind";

const SETUP = "seen.push(1 < 2 && 'constant');";
const Pass = ({ children }) => children;

export default function Inline() {
  const text = usePage().httpContext.query.get("text");
  const json = JSON.stringify({ text });
  return (
    <main>
      <script nonce={text}>{`seen.push(${JSON.stringify(text)}, '${text}', "${text}", \`${text}\`);`}</script>
      <script {...{ id: "spread" }}>{`seen.push(${json}.text, JSON.parse('${json}').text); // ${text}`}</script>
      <Pass>
        <script>{"/* it's " + text + " */ if (!/'/.test(1)) seen.push('" + text + "');"}</script>
      </Pass>
      <script>
        seen.push('{text}', 4 / 2 &gt; 1 && "{text}");
      </script>
      <script>{[1, 2].map((n) => `seen.push(\`\${${n} && '${text}'}\`)`).join(";")}</script>
      <script>{SETUP}</script>
      <script>{`void ${text};`}</script>
      <script type="application/json">{json}</script>
      <style>{`main > p::after { content: "${text}"; color: ${"rgb(1, 2, 3)".trim()} } p { top: ${text}; left: 0 }`}</style>
    </main>
  );
}
Inline.layout = null;
