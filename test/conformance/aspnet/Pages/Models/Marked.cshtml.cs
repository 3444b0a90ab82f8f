public class ModelsMarkedModel : EchoPage
{
    [Bind(Prefix = "to")] public class Destination { [MaxLength(4)] public string? City { get; set; } }
    public class Harbour : Destination { public string? Dock { get; set; } }
    public class Trip { public Destination? End { get; set; } public List<Destination> Stops { get; set; } = []; }
    [Bind("Name")] public class Login { public string? Name { get; set; } public string? Role { get; set; } }
    [ValidateNever] public class Jotting
    {
        [MaxLength(3)] public string? Text { get; set; }
        public string Title { get; set; }
        public int Count { get; set; }
        public Destination? Place { get; set; }
    }
    public class Memo : Jotting { [MaxLength(3)] public string? More { get; set; } }
    public class Pad { [Required] public Jotting? First { get; set; } public List<Jotting> Rest { get; set; } = []; }

    public IActionResult OnPostPrefix(Destination place) => Echo(place);
    public IActionResult OnPostOverridden([Bind(Prefix = "via")] Destination place) => Echo(place);
    public IActionResult OnPostQuery([FromQuery] Destination place) => Echo(place);
    public IActionResult OnPostBody([FromBody] Destination place) => Echo(place);
    public IActionResult OnPostInherited(Harbour place) => Echo(place);
    public IActionResult OnPostTrip(Trip trip) => Echo(trip);
    public IActionResult OnPostPlaces(List<Destination> places) => Echo(places);
    public IActionResult OnPostLogin(Login login) => Echo(login);
    public IActionResult OnPostLogins(List<Login> logins) => Echo(logins);
    public IActionResult OnPostBoth([Bind("Name", "Role")] Login login) => Echo(login);
    public IActionResult OnPostJotting(Jotting note) => Echo(note);
    public IActionResult OnPostMemo(Memo note) => Echo(note);
    public IActionResult OnPostPad(Pad pad) => Echo(pad);

    public async Task<IActionResult> OnPostUpdateAsync()
    {
        var place = new Destination();
        await TryUpdateModelAsync(place);
        return Echo(place);
    }
}
