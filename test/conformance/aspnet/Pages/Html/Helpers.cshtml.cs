public class HelpersModel : PageModel
{
    [BindProperty(SupportsGet = true)] public string? Show { get; set; }
    [BindProperty(SupportsGet = true)] public string? Text { get; set; }

    // Otherwise the checkbox would show the query's text, and not the model's.
    public void OnGet() => ModelState.Clear();

    public IActionResult OnGetAway() => RedirectToPage("/Routes/Shop/New", null, null, Text);

    public IActionResult OnPost() => Content($"posted {Text}");
}
