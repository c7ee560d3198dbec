"""What the user can do. Keys, menus, help, the palette and the footer all come from here."""
