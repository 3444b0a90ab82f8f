public class ModelsSourcesModel : EchoPage
{
    public class Place { [FromHeader(Name = "X-Street")] public string? Street { get; set; } public string? City { get; set; } }
    public class Resident { public string? Name { get; set; } public Place? Home { get; set; } }
    public class Household { public Resident? Head { get; set; } public List<Resident> Others { get; set; } = []; }
    public class Letter { public string? Text { get; set; } }
    public class Envelope { [FromBody] public Letter? Letter { get; set; } }
    public class Mail { public Envelope? Envelope { get; set; } }
    public class Paging { [FromQuery] public int? Size { get; set; } [FromRoute] public int? Id { get; set; } }
    public class Listing { public Paging? Paging { get; set; } }
    public class Counted { [FromHeader(Name = "X-Count")] public int? Count { get; set; } [Required] public string? Unit { get; set; } }
    public class Tally { public Counted? Counted { get; set; } }

    public IActionResult OnPostResident(Resident resident) => Echo(resident);
    public IActionResult OnPostHousehold(Household household) => Echo(household);
    public IActionResult OnPostOptional(Place? place) => Echo(place);
    public IActionResult OnPostMail(Mail mail) => Echo(mail);
    public IActionResult OnPostListing(Listing listing) => Echo(listing);
    public IActionResult OnPostTally(Tally tally) => Echo(tally);
}
