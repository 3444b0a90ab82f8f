public class ModelsTypesModel : EchoPage
{
    public class Talk { public TimeSpan Length { get; set; } public Uri? Link { get; set; } public byte[]? Version { get; set; } }

    IActionResult Show(Talk talk) => Echo(new { ticks = talk.Length.Ticks, link = talk.Link?.OriginalString, version = talk.Version?.Select(one => (int)one) });

    public IActionResult OnGet(Talk talk) => Show(talk);
    public IActionResult OnPost(Talk talk) => Show(talk);
    public IActionResult OnPostBody([FromBody] Talk talk) => Show(talk);
    public IActionResult OnPostDay(DateOnly? day) => Echo(new { day });
    public IActionResult OnPostLocal(DateTime? local) => Echo(new { local });
}
