//! Colours, type and spacing, for the light and the dark theme.

use deltapad_engine::diagram::Face;
use deltapad_engine::document::Severity;
use egui::epaint::text::FontTweak;
use egui::{
    Color32, Context, CornerRadius, FontData, FontDefinitions, FontFamily, FontId, Id, Margin, Shadow, Stroke, Style,
    TextStyle, Theme, vec2,
};

pub const BODY_SIZE: f32 = 13.5;
pub const SMALL_SIZE: f32 = 12.0;
/// Of buttons, fields and rows.
pub const CONTROL_HEIGHT: f32 = 28.0;

/// The colours of a theme. There is one accent; the others carry a meaning, and never carry it alone.
#[derive(Clone, Copy)]
pub struct Palette {
    pub canvas: Color32,
    pub panel: Color32,
    /// Of cards, fields, menus and states.
    pub surface: Color32,
    pub hover: Color32,
    pub border: Color32,
    pub text: Color32,
    pub muted: Color32,
    pub accent: Color32,
    pub on_accent: Color32,
    pub good: Color32,
    pub bad: Color32,
    pub warning: Color32,
    pub note: Color32,
    /// Whether it is for a projector, where lines are thicker and only what the class needs is shown.
    pub is_projected: bool,
}

const fn rgb(hex: u32) -> Color32 {
    Color32::from_rgb((hex >> 16) as u8, (hex >> 8) as u8, hex as u8)
}

const LIGHT: Palette = Palette {
    canvas: rgb(0xfdfdfe),
    panel: rgb(0xf4f5f8),
    surface: rgb(0xffffff),
    hover: rgb(0xe7e9f0),
    border: rgb(0xdcdfe8),
    text: rgb(0x1e2230),
    muted: rgb(0x656b7d),
    accent: rgb(0x4c56d6),
    on_accent: rgb(0xffffff),
    good: rgb(0x157f4b),
    bad: rgb(0xc9303e),
    warning: rgb(0xb26a00),
    note: rgb(0xfff7d6),
    is_projected: false,
};

const DARK: Palette = Palette {
    canvas: rgb(0x15171d),
    panel: rgb(0x1d2028),
    surface: rgb(0x252933),
    hover: rgb(0x313644),
    border: rgb(0x363b49),
    text: rgb(0xe6e8ef),
    muted: rgb(0x9aa1b4),
    accent: rgb(0x929bff),
    on_accent: rgb(0x14162b),
    good: rgb(0x55cc8f),
    bad: rgb(0xff7b86),
    warning: rgb(0xf0b24d),
    note: rgb(0x38341f),
    is_projected: false,
};

/// A projector in a lit room washes out greys and tints.
const PROJECTED_LIGHT: Palette = Palette {
    canvas: Color32::WHITE,
    panel: Color32::WHITE,
    border: rgb(0x767676),
    text: Color32::BLACK,
    muted: rgb(0x303030),
    accent: rgb(0x1420c8),
    good: rgb(0x005c2b),
    bad: rgb(0xa80012),
    warning: rgb(0x7a4400),
    is_projected: true,
    ..LIGHT
};

const PROJECTED_DARK: Palette = Palette {
    canvas: Color32::BLACK,
    panel: Color32::BLACK,
    surface: Color32::BLACK,
    border: rgb(0x8c8c8c),
    text: Color32::WHITE,
    muted: rgb(0xdadada),
    accent: rgb(0x8fd0ff),
    good: rgb(0x66f0a4),
    bad: rgb(0xff9aa2),
    warning: rgb(0xffd166),
    is_projected: true,
    ..DARK
};

fn projected_id() -> Id {
    Id::new("projected")
}

impl Palette {
    pub fn of(ctx: &Context) -> Self {
        Self::of_theme(ctx, ctx.theme())
    }

    fn of_theme(ctx: &Context, theme: Theme) -> Self {
        match (theme, ctx.data(|data| data.get_temp(projected_id())).unwrap_or(false)) {
            (Theme::Light, false) => LIGHT,
            (Theme::Dark, false) => DARK,
            (Theme::Light, true) => PROJECTED_LIGHT,
            (Theme::Dark, true) => PROJECTED_DARK,
        }
    }

    /// A background in the hue of `color`, on which that colour is legible.
    pub fn tint(&self, color: Color32) -> Color32 {
        self.surface.lerp_to_gamma(color, 0.13)
    }

    pub fn of_severity(&self, severity: Severity) -> Color32 {
        match severity {
            Severity::Error => self.bad,
            Severity::Warning => self.warning,
            _ => self.muted,
        }
    }
}

pub fn strong(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name("strong".into()))
}

/// Where mathematics stands in a line of the interface's text.
#[derive(Clone, Copy, Debug)]
pub enum Level {
    /// As the font has it, for the canvas, which places each run itself.
    Free,
    Base,
    Lowered,
    Raised,
    /// Over a tall letter.
    Accent,
}

pub fn math(face: Face, level: Level, size: f32) -> FontId {
    FontId::new(size, FontFamily::Name(format!("{face:?} {level:?}").into()))
}

fn fonts() -> FontDefinitions {
    let mut fonts = FontDefinitions::default();
    let mut add = |name: &str, data: FontData| {
        fonts.font_data.insert(name.to_owned(), data.into());
        name.to_owned()
    };
    let regular = add("Inter", FontData::from_static(include_bytes!("../../../../assets/fonts/Inter-Regular.otf")));
    let bold = add("Inter bold", FontData::from_static(include_bytes!("../../../../assets/fonts/Inter-SemiBold.otf")));
    let symbols = add("symbols", FontData::from_static(Face::Fallback.data()));
    let mut families = vec![(FontFamily::Proportional, regular), (strong(0.0).family, bold)];
    // egui has no baseline shift, so each level is the same font again, moved up or down.
    for (level, y_offset_factor) in
        [(Level::Free, 0.0), (Level::Base, 0.0), (Level::Lowered, 0.1), (Level::Raised, -0.62), (Level::Accent, -0.24)]
    {
        for &face in Face::ALL {
            let data = FontData::from_static(face.data()).tweak(FontTweak { y_offset_factor, ..FontTweak::default() });
            families.push((math(face, level, 0.0).family, add(&format!("{face:?} {level:?}"), data)));
        }
    }
    fonts.families.entry(FontFamily::Monospace).or_default().insert(1, symbols.clone());
    let last_resort = fonts.families[&FontFamily::Proportional].clone();
    for (family, font) in families {
        fonts.families.insert(family, [vec![font, symbols.clone()], last_resort.clone()].concat());
    }
    fonts
}

fn restyle(style: &mut Style, palette: &Palette) {
    style.text_styles.extend([
        (TextStyle::Body, FontId::proportional(BODY_SIZE)),
        (TextStyle::Button, FontId::proportional(BODY_SIZE)),
        (TextStyle::Small, FontId::proportional(SMALL_SIZE)),
        (TextStyle::Monospace, FontId::monospace(SMALL_SIZE)),
        (TextStyle::Heading, strong(17.0)),
    ]);
    style.interaction.selectable_labels = false;
    let spacing = &mut style.spacing;
    spacing.item_spacing = vec2(8.0, 6.0);
    spacing.button_padding = vec2(11.0, 4.0);
    spacing.interact_size = vec2(CONTROL_HEIGHT, CONTROL_HEIGHT);
    spacing.menu_margin = Margin::same(6);
    spacing.window_margin = Margin::same(16);
    spacing.slider_rail_height = 4.0;
    spacing.tooltip_width = 320.0;
    spacing.icon_width = 16.0;
    spacing.scroll.dormant_handle_opacity = 0.35;

    let visuals = &mut style.visuals;
    let shadow = Color32::from_black_alpha(if visuals.dark_mode { 110 } else { 28 });
    visuals.panel_fill = palette.panel;
    visuals.window_fill = palette.surface;
    visuals.window_stroke = Stroke::new(1.0, palette.border);
    visuals.window_corner_radius = CornerRadius::same(12);
    visuals.menu_corner_radius = CornerRadius::same(9);
    visuals.window_shadow = Shadow { offset: [0, 10], blur: 32, spread: 0, color: shadow };
    visuals.popup_shadow = Shadow { offset: [0, 4], blur: 16, spread: 0, color: shadow };
    visuals.extreme_bg_color = palette.surface;
    visuals.faint_bg_color = palette.panel;
    visuals.weak_text_color = Some(palette.muted);
    visuals.hyperlink_color = palette.accent;
    visuals.error_fg_color = palette.bad;
    visuals.warn_fg_color = palette.warning;
    visuals.selection.bg_fill = palette.surface.lerp_to_gamma(palette.accent, 0.25);
    visuals.selection.stroke = Stroke::new(1.0, palette.accent);
    visuals.slider_trailing_fill = true;
    visuals.handle_shape = egui::style::HandleShape::Circle;
    // A blinking cursor would repaint an idle window twice a second.
    visuals.text_cursor.blink = false;
    visuals.text_cursor.stroke = Stroke::new(1.5, palette.accent);
    let widgets = &mut visuals.widgets;
    for (look, fill, border) in [
        (&mut widgets.noninteractive, palette.panel, palette.border),
        (&mut widgets.inactive, palette.surface, palette.border),
        (&mut widgets.hovered, palette.hover, palette.border),
        (&mut widgets.open, palette.hover, palette.border),
        (&mut widgets.active, palette.tint(palette.accent), palette.accent),
    ] {
        (look.weak_bg_fill, look.bg_fill) = (fill, fill);
        (look.bg_stroke, look.fg_stroke) = (Stroke::new(1.0, border), Stroke::new(1.3, palette.text));
        (look.corner_radius, look.expansion) = (CornerRadius::same(6), 0.0);
    }
    widgets.inactive.bg_fill = palette.hover;
}

pub fn install(ctx: &Context) {
    ctx.set_fonts(fonts());
    set_projected(ctx, false);
    // Ctrl+plus and Ctrl+minus zoom the canvas, not the interface.
    ctx.options_mut(|options| options.zoom_with_keyboard = false);
}

pub fn set_projected(ctx: &Context, is_projected: bool) {
    ctx.data_mut(|data| data.insert_temp(projected_id(), is_projected));
    for theme in [Theme::Light, Theme::Dark] {
        let palette = Palette::of_theme(ctx, theme);
        ctx.style_mut_of(theme, |style| restyle(style, &palette));
    }
}

pub fn set_motion(ctx: &Context, moves: bool) {
    let usual = Style::default();
    let motion = if moves {
        (usual.animation_time, usual.scroll_animation)
    } else {
        (0.0, egui::style::ScrollAnimation::none())
    };
    ctx.all_styles_mut(|style| (style.animation_time, style.scroll_animation) = motion);
}

/// Whether things glide to their places, and do not jump.
pub fn has_motion(ctx: &Context) -> bool {
    ctx.global_style().animation_time > 0.0
}
