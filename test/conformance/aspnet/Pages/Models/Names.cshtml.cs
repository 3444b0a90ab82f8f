public class ModelsNamesModel : EchoPage
{
    public class Postal { public int Zip { get; set; } public string[] Lines { get; set; } = []; }
    public class Sender { public string? Name { get; set; } public Postal? Address { get; set; } }
    public class Flat { public string? Name { get; set; } [ModelBinder(Name = "")] public Postal? Address { get; set; } }
    public class Entry { public int Index { get; set; } public string? Key { get; set; } }

    public IActionResult OnPostSender(Sender sender) => Echo(sender);
    public IActionResult OnPostFlat(Flat flat) => Echo(flat);
    public IActionResult OnPostBare([Bind(Prefix = "")] Sender sender) => Echo(sender);
    public IActionResult OnPostText([FromForm(Name = "")] string? text) => Echo(new { text });
    public IActionResult OnGetText([FromQuery(Name = "")] string? text, string? other) => Echo(new { text, other });
    public IActionResult OnPostNumbers(int[] ids) => Echo(ids);
    public IActionResult OnPostUnnamed([Bind(Prefix = "")] int[] ids) => Echo(ids);
    public IActionResult OnPostIndex(int index, int[] ids) => Echo(new { index, ids });
    public IActionResult OnPostIndexes(int[] index) => Echo(index);
    public IActionResult OnPostEntries(List<Entry> rows) => Echo(rows);
    public IActionResult OnPostWords(Dictionary<string, int> words) => Echo(words);
}
